set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-memory-4.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Range minimum queries on 2 generated inputs, up to' . "\n" . ' 0.0164 million values'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per query'
unset key
set logscale x
set xrange [1.857379e+02:9.272724e+02]
set xtics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
set logscale y
set yrange [8.548860e+00:2.590195e+01]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set label 'sdsl-sparse' at 4.214875e+02, 1.321648e+01 left offset 0.9, 0 font ',13' front
set label 'blocked' at 4.086235e+02, 1.686656e+01 left offset 0.9, 0 font ',13' front
$s0 << END
421.4874702 13.2165 12.8233 14.5331
END
$s1 << END
408.6234514 16.8666 16.5117 17.268
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s0 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'sdsl-sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked'
