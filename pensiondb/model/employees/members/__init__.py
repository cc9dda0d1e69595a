"""Active and deferred members by age and service, with their pay and what they have earned."""
