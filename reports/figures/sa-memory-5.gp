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
set xrange [2.309542e+00:1.141253e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [6.241297e+00:2.651945e+01]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set label 'keyed' at 5.187511e+00, 1.000413e+01 left offset 0.9, 0 font ',13' front
set label 'libsais' at 5.080993e+00, 1.704737e+01 left offset 0.9, 0 font ',13' front
$s0 << END
5.187511404 10.0041 9.36195 10.3234
END
$s1 << END
5.080992592 17.0474 16.4978 17.6796
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s1 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
