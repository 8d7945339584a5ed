"""Questions about many graphs at once. They join the readers to the questions about one."""
