"""What is asked, what is answered, and the verifier that stands between them."""
