module.exports = require('bluebird-hooks/before-after-hook');
