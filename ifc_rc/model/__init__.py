"""The nouns that the stages pass on. Units are N, mm and MPa; tension is positive."""
