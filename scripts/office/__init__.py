"""The sample office building."""
