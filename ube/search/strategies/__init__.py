"""The strategies of the search, a file each."""
