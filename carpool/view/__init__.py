"""From state to what is drawn and said. Nothing here knows of Streamlit."""
