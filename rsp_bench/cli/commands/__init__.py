"""The commands and their arguments. They import late, so that --help is quick."""
