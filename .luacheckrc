std = "lua54"
max_line_length = 100
files["genspec/specs"] = { read_globals = { "mp" } }
files["bench"] = { read_globals = { "mp" } }
files["tests"] = { read_globals = { "mp" } }
exclude_files = { "build*/", "tests/**/corpus/", "tests/**/fixtures/" }
