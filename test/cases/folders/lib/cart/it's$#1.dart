const odd = 'odd';
