import Hook = require('bluebird-hooks/before-after-hook');

export = Hook;
