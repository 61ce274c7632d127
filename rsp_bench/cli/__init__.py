"""The command line: arguments in, output and exit codes out. Commands import what they need, so --help is quick."""
