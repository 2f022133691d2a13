"""Carpool's own formats: scenario files, links and typed updates."""
