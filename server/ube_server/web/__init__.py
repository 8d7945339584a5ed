"""The service over HTTP, in the Connect protocol, and the page that uses it."""
