"""The HTTP service, the command line, files in and out, and the planner's page."""
