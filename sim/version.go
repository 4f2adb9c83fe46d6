package sim

// Version is part of the key of every stored run. Raise it with any change, to
// the engine or to the builtins, that alters what some run gives.
const Version = 1
