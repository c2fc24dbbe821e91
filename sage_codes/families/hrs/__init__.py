"""Hyperderivative Reed-Solomon codes, in the NRT metric."""
