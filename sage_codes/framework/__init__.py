"""What all codes, encoders, decoders and channels share."""
