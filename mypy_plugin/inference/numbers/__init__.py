"""What operators and library functions make of numbers, by the rules that types use too."""
