"""What runs inside an installation, each job in a fresh process so that its memory is its own."""
