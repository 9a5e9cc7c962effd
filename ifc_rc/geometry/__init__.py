"""Operations on solids that know nothing of concrete or bars."""
