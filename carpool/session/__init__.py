"""One visitor: what they do, and what their page is told. Nothing here knows of Streamlit."""
