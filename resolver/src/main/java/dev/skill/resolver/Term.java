package dev.skill.resolver;

/** The statement that what becomes of a package is one of these choices. */
record Term(Node node, Choices choices) {}
