"""The network, its checkpoint format and its runtimes."""
