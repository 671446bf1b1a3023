"""Speed and memory, measured on generated projects: python -m benchmarks [NAME ...]"""
