"""The barrel's bars: their choice, their stresses and their places."""
