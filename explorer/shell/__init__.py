"""What puts the pages together: their list, and the script that Streamlit runs."""
