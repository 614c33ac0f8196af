"""The skewed culvert (斜角ボックス): from the rigid body on springs to the forces in two cross sections."""
