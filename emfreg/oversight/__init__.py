"""What reviewers acknowledge, ask and order."""
