set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-build-memory.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Preparing for range minima on random input, 16.8 million' . "\n" . ' values'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per value'
unset key
set logscale x
set xrange [1.976762e+00:7.868491e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set logscale y
set yrange [9.602149e-01:2.840013e+02]
set ytics ('0.1' 1.000000e-01, '0.2' 2.000000e-01, '0.5' 5.000000e-01, '1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02)
set label 'sdsl-sparse' at 3.576587e+01, 1.847036e+02 left offset 0.9, 0 font ',13' front
set label 'blocked' at 4.348877e+00, 1.464154e+00 left offset 0.9, 0 font ',13' front
$s0 << END
35.76586914 184.704 180.073 189.334
END
$s1 << END
4.348876953 1.46415 1.44032 1.48799
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s0 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'sdsl-sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked'
