const z = 'excluded';
