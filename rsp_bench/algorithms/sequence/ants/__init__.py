"""ACS and PACS (section 3). colony.py has the steps of section 3.5; the other files have their equations."""
