set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'count-memory.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Counting patterns on 2 real texts, up to 48.2 million' . "\n" . ' symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per query'
unset key
set logscale x
set xrange [2.418744e+00:1.296398e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [7.310723e+02:4.962056e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04)
set label 'divsufsort' at 5.321236e+00, 2.823075e+03 left offset 0.9, 0 font ',13' front
set label 'batched' at 5.892718e+00, 1.114564e+03 left offset 0.9, 0 font ',13' front
$s0 << END
5.32123641 2823.08 2779.19 3308.04
END
$s1 << END
5.892717912 1114.56 1096.61 1135.65
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'batched'
