return { name = "a", domain = "circle", partition = { { 0, 0.5 }, { 0.6, 1 } } }
