"""Plans as CSV files and workbooks. Calls, berths, speeds and cranes count from 1, and times are the list's own."""
