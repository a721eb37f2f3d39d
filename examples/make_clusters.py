"""Prints clusters.csv: two overlapping, synthetic clusters with correlated features."""

import random

random.seed(1)
print("width,height,weight,shade,class")
for _ in range(200):
    side = random.choice([-1, 1])
    size = random.gauss(0.6 * side, 1)
    width = 5 + size + random.gauss(0, 0.3)
    height = 12 + 2 * size + random.gauss(0.5 * side, 0.8)
    weight = 140 + 25 * size + random.gauss(0, 12)
    shade = random.gauss(0.5 - 0.1 * side, 0.15)
    label = "pear" if side > 0 else "apple"
    print(f"{width:.2f},{height:.2f},{weight:.1f},{shade:.3f},{label}")
