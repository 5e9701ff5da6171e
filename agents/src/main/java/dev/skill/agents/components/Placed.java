package dev.skill.agents.components;

import dev.skill.core.placement.Placement;
import java.util.List;

/** @param notes what an agent cannot take, each said once */
public record Placed(List<Placement> placements, List<String> notes) {}
