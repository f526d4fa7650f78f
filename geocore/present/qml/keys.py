"""The names by which the plugin finds the parts of a stored style. Released ones never change."""

# Layer variables.
STORM_COUNT = "taifu_storms"  # as it grows, the styles thin out
PATH_COUNT = "taifu_paths"  # likewise, of balloon paths
BARB_PRESSURE, FIRST_BARB_HPA = "taifu_hpa", 850
STANDARD_HPA = (1000, 925, 850, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20, 10)
SHOWN_LAUNCHES = "taifu_launches"  # the id of one launch of each fixed station, for a still map
# Set by the plugin, which chooses another launch when a filter hides that one. Without it every
# launch gets a mark, so that no filter can make a station vanish.
ONE_MARK = "taifu_one_mark"
LEADING_TRACK = "taifu_leading"  # the id of a track that others of its cyclone lie beside
PRELIMINARY_IDS = "taifu_preliminary"  # of such tracks, since only one layer has a field
FORECAST_IDS = "taifu_forecast"  # of the tracks for which a forecast stands
REPLAYED_IDS = "taifu_replayed"  # of those that bulletins made, and show on the timeline
COURSE_IDS = "taifu_course_ids"  # of those whose similar storms a layer holds
COURSE = "taifu_course"  # the line that those were compared with, as WKT
WITHIN_KM = "taifu_within_km"  # of a summary's approaches, for the table on its page
ONLY_STORM = "taifu_storm"  # its id, name and season as JSON, for the title of an analysis
LANGUAGE, LOCAL, ZONE, OFFSET_H = "taifu_language", "taifu_local", "taifu_zone", "taifu_offset"

# The custom property with the messages behind the style's English, as JSON.
MESSAGES = "taifu/messages"
# That of a raster's classes: each one's English label, and its upper limit in m/s and for knots.
RASTER_CLASSES = "taifu/classes"
RASTER_WORDS = "taifu/words"  # as JSON: its credit, then its title and its basis
# How the ids begin of the layers of grids, by which other styles know that one is on the map.
GRID_ID = "taifu_grid"
# The same for the layer with the bulletins' centres.
BULLETINS_ID = "forecast_points"
# How the keys begin of the rules that draw all wind areas at once.
EVERY_FIX_RULE = "every-fix"
# The value of a category that no feature has, whose label is the caption of its legend.
CAPTION_CATEGORY = "(caption)"
