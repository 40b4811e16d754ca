"""People, their fitness and instruction, and work cycles."""
