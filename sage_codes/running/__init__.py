"""What long computations share: executors, and progress bars."""
