set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-3.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on english, 4.19 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [2.778320e+00:1.447402e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [2.182947e+02:6.740870e+02]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
set label 'scan-gt' at 6.112305e+00, 3.274421e+02 left offset 0.9, 0 font ',13' front
set label 'dc3-disk' at 6.579102e+00, 4.493913e+02 left offset 0.9, 0 font ',13' front
$s0 << END
6.112304688 327.442 327.442 327.442
END
$s1 << END
6.579101563 449.391 449.391 449.391
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#44aa99' notitle, $s0 using 1:2 with points pt 14 ps 1 lw 2 dashtype 1 lc rgb '#44aa99' title 'scan-gt', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#aa4499' notitle, $s1 using 1:2 with points pt 1 ps 1 lw 2 dashtype 1 lc rgb '#aa4499' title 'dc3-disk'
