set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-memory-3.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Range minimum queries on 4 generated inputs, up to 16.8' . "\n" . ' million values'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per query'
unset key
set logscale x
set xrange [2.145885e+00:7.951152e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set logscale y
set yrange [1.125327e+01:2.137006e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02)
set label 'sdsl-sparse' at 3.614160e+01, 9.744398e+01 left offset 0.9, 0 font ',13' front
set label 'blocked' at 4.720946e+00, 1.852173e+01 left offset 0.9, 0 font ',13' front
$s0 << END
36.14160105 97.444 93.4908 142.467
END
$s1 << END
4.720946138 18.5217 16.8799 20.3066
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s0 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'sdsl-sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked'
