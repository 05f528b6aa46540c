# The playground and the JavaScript API.
.PHONY: lint-www

WWW_MODULES := www/node_modules/.package-lock.json

lint: lint-www

$(WWW_MODULES): www/package.json www/package-lock.json
	cd www && npm ci
	touch $@

lint-www: $(WWW_MODULES)
	www/node_modules/.bin/biome ci --error-on-warnings
	cd www && npx tsc
