"""The reasons that several readers give for refusing a file. Each follows the file's name."""

PROTECTED = "is protected by a password. Open it with the password, and save a copy without one."
DAMAGED = "is damaged or cut short. Copy or download it again, or save it again from Excel."
