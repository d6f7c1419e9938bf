"""The queue, the store, and the processes that run queued requests."""
