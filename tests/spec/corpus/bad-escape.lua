error("\27[2J\r")
