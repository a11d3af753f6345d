const z = 'z';
