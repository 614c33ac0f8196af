"""Wing walls (ウイング) that hang from the barrel."""
