"""The built-in course and what it teaches, and the courses that users put together.

Start with plan.py, which lists the chapters and the terms that each lesson introduces. lessons.py
loads the lessons' scenarios, terms.py defines the terms and filters text by them, and proof.py
holds the claims on the map of the proof. course.py defines `Course`, any ordered list of lessons,
and reads and writes its file.
"""
