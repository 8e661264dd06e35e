set encoding utf8
set terminal svg size 600,455 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'search-memory.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching on 2 inputs, up to 4.19 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per query'
unset key
set logscale x
set xrange [5.346058e+00:9.623239e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set logscale y
set yrange [4.669672e+02:1.822129e+04]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04, '20000' 2.000000e+04)
set label 'binary' at 1.176133e+01, 2.531660e+03 left offset 0.9, 0 font ',13' front
set label 'llcp' at 2.399027e+01, 3.584603e+03 left offset 0.9, 0 font ',13' front
set label 'intervals' at 1.316211e+01, 1.201141e+04 left offset 0.9, 0 font ',13' front
set label 'tree' at 3.355479e+01, 7.190694e+02 left offset 0.9, 0 font ',13' front
set label 'hashed' at 4.374200e+01, 1.130592e+03 left offset 0.9, 0 font ',13' front
$s0 << END
11.76132744 2531.66 1602.27 2582.9
END
$s1 << END
23.99027246 3584.6 3484.81 3659.47
END
$s2 << END
13.16210938 12011.4 11980 12147.5
END
$s3 << END
33.55478521 719.069 700.451 765.873
END
$s4 << END
43.74199538 1130.59 964.924 1199.4
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with points pt 5 ps 1 lw 2 dashtype 1 lc rgb '#e69f00' title 'binary', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with points pt 9 ps 1 lw 2 dashtype 1 lc rgb '#009e73' title 'llcp', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s2 using 1:2 with points pt 11 ps 1 lw 2 dashtype 1 lc rgb '#cc79a7' title 'intervals', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#56b4e9' notitle, $s3 using 1:2 with points pt 8 ps 1 lw 2 dashtype 1 lc rgb '#56b4e9' title 'tree', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#6699cc' notitle, $s4 using 1:2 with points pt 2 ps 1 lw 2 dashtype 1 lc rgb '#6699cc' title 'hashed'
