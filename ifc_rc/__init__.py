"""Checks the reinforcement in IFC models against Eurocode 2."""
