"""The Streamlit pieces of the page, one a file."""
