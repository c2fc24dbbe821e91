"""
Minimum distances and weight distributions

*Work* is counted in operations of about a nanosecond on the kernel. Every choice depends on that count alone,
and not on the backend, the clock or the workers, so all of those give the same word.
"""
