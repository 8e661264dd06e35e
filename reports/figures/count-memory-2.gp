set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'count-memory-2.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Counting patterns on 2 real texts, up to 48.2 million' . "\n" . ' symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per query'
unset key
set logscale x
set xrange [2.424150e+00:1.298328e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [1.667433e+02:4.357450e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03)
set label 'divsufsort' at 5.333129e+00, 2.868897e+03 left offset 0.9, 0 font ',13' front
set label 'batched' at 5.901490e+00, 3.230924e+02 left offset 0.9, 0 font ',13' front
$s0 << END
5.333129291 2868.9 2497.34 2904.97
END
$s1 << END
5.901490144 323.092 250.115 335.426
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'batched'
