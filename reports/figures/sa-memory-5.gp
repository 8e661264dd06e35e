set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-5.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on 4 generated inputs, up to 16.8 million' . "\n" . ' symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [2.303576e+00:1.139280e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [6.692267e+00:2.816867e+01]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set label 'keyed' at 5.178547e+00, 1.031175e+01 left offset 0.9, 0 font ',13' front
set label 'libsais' at 5.067868e+00, 1.843209e+01 left offset 0.9, 0 font ',13' front
$s0 << END
5.178547196 10.3118 10.0384 10.4396
END
$s1 << END
5.067868236 18.4321 17.6643 18.7791
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s1 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
